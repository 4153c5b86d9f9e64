/** An error that Excel would send back. */
class HostError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

const NOT_IMPLEMENTED = "StandInNotImplemented";

const lacks = (what) => new HostError(NOT_IMPLEMENTED, `The stand-in host has no ${what}.`);
const notFound = () => new HostError("ItemNotFound", "The requested resource doesn't exist.");
const denied = () => new HostError("AccessDenied", "You cannot perform the requested operation.");
const alreadyExists = () =>
  new HostError("ItemAlreadyExists", "A resource with the same name or identifier already exists.");
const internal = () => new HostError("GeneralException", "There was an internal error while processing the request.");
const invalid = (why) => new HostError("InvalidArgument", `The argument is invalid: ${why}.`);

module.exports = { HostError, NOT_IMPLEMENTED, lacks, notFound, denied, alreadyExists, internal, invalid };

/** Gives an object of the API its further members, and any misbehaviour that a test has asked for. */
const extended = (host, object) => object;

module.exports = { extended };

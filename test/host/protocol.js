// Runs one context.sync(). ASSUMPTION: the wire format is as Office.js's own parser implies; it is not documented.
const { extended } = require("./api/extensions");
const { minorVersionOf } = require("./api/requirement-sets");
const { workbook } = require("./api/workbook");
const { HostError, NOT_IMPLEMENTED, lacks } = require("./errors");

const PATH = { root: 1, newObject: 2, method: 3, property: 4, indexer: 5, reference: 6, nullObject: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, setProperty: 4, trace: 5 };
/** Members that Office.js sends under another name. */
const DOCUMENTED_NAMES = { Gridlines: "showGridlines" };

/** A new string is slow to use as a key, so each name is respelt once. */
function respelling(change) {
  const known = new Map();
  return (name) => {
    if (!known.has(name)) known.set(name, change(name[0]) + name.slice(1));
    return known.get(name);
  };
}

const lowerFirst = respelling((letter) => letter.toLowerCase());
const upperFirst = respelling((letter) => letter.toUpperCase());

class Request {
  /** Each path is followed once, since one such as `add` has effects. */
  #objects = new Map();
  #referenceIds = new Map();

  constructor(host, body) {
    this.host = host;
    this.body = body;
  }

  run() {
    const [Results, TraceIds] = [[], []];
    for (const [ActionIndex, action] of this.body.Actions.entries()) {
      try {
        if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
        const Value = this.#perform(action);
        if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      } catch (error) {
        if (!(error instanceof HostError)) throw error;
        if (error.code === NOT_IMPLEMENTED) this.host.defects.push(error.message);
        // The actions before the one that failed stay done.
        const failure = { Code: error.code, Message: error.message, ActionIndex, HttpStatusCode: 400 };
        return { Error: failure, ProcessedResults: { Results }, TraceIds };
      }
    }
    return { Results, TraceIds };
  }

  #perform({ ActionType, ObjectPathId: id, Name, ArgumentInfo, QueryInfo }) {
    if (ActionType === ACTION.trace) return null;
    const object = this.#resolve(id);
    if (ActionType === ACTION.instantiate) return object && this.#identify(object, id);
    if (ActionType === ACTION.query)
      return object && { ...this.#identify(object, id), ...this.#load(object, QueryInfo.Select) };
    if (ActionType === ACTION.method && Name === "_KeepReference") return this.#keep(object, id);
    if (ActionType === ACTION.method) return this.#use(object, "call", Name, ArgumentInfo) ?? null;
    if (ActionType === ACTION.setProperty) return void this.#use(object, "set", Name, ArgumentInfo);
    throw lacks(`action of type ${ActionType}`);
  }

  #keep(object, id) {
    if (!object) return;
    this.#referenceIds.set(id, `reference-${++this.host.referencesMade}`);
    this.host.references.set(this.#referenceIds.get(id), object);
  }

  #identify(object, id) {
    return { ...object.identity, _ReferenceId: this.#referenceIds.get(id) };
  }

  #use(object, kind, wireName, { Arguments = [], ReferencedObjectPathIds } = {}) {
    if (!object) throw new HostError("InvalidObjectPath", `${wireName} was used on a null object.`);
    object = extended(this.host, object);
    const member = DOCUMENTED_NAMES[wireName] ?? lowerFirst(wireName);
    const label = `${object.type}.${member}`;
    if (!Object.hasOwn(object[kind] ?? {}, member)) throw lacks(`${label} to ${kind}`);
    // Office.js checks the requirement set of most calls, but not of a load or an assignment.
    const minor = minorVersionOf(object.type, member);
    if (minor > Number(this.host.excelApi.split(".")[1])) {
      throw new HostError("ApiNotFound", `${label} needs ExcelApi 1.${minor}.`);
    }
    if (minor) this.host.membersUsed.set(label, `1.${minor}`);
    const given = Arguments.map((value, index) => {
      const path = ReferencedObjectPathIds?.[index];
      return typeof path === "number" && path > 0 ? this.#resolve(path) : value;
    });
    return object[kind][member](...given);
  }

  #resolve(id) {
    if (!this.#objects.has(id)) this.#objects.set(id, this.#follow(this.body.ObjectPaths[id]));
    return this.#objects.get(id);
  }

  #follow({ ObjectPathType, ParentObjectPathId, Name, ArgumentInfo }) {
    const fromParent = (kind, member) => this.#use(this.#resolve(ParentObjectPathId), kind, member, ArgumentInfo);
    switch (ObjectPathType) {
      case PATH.root:
        return workbook(this.host);
      case PATH.newObject:
        if (!this.host.services[Name]) throw lacks(`service ${Name}`);
        return this.host.services[Name];
      case PATH.method:
        return fromParent("call", Name);
      case PATH.property:
        return fromParent("get", Name);
      case PATH.indexer:
        return fromParent("call", "GetItem");
      case PATH.reference:
        if (!this.host.references.has(Name)) throw new HostError("InvalidObjectPath", `${Name} was released.`);
        return this.host.references.get(Name);
      case PATH.nullObject:
        return null;
      default:
        throw lacks(`object path of type ${ObjectPathType}`);
    }
  }

  /** Paths are such as "name" and "items/protection/protected". */
  #load(object, paths) {
    if (!paths?.length) throw lacks(`load of all of a ${object.type}; name the properties`);
    const wanted = object.items ? paths.map((path) => path.replace(/^items\//, "")) : paths;
    if (object.items)
      return { _Items: object.items().map((item) => ({ ...item.identity, ...this.#load(item, wanted) })) };
    const result = {};
    for (const member of new Set(wanted.map((path) => path.split("/")[0]))) {
      const value = this.#use(object, "get", member);
      const deeper = wanted.filter((it) => it.startsWith(`${member}/`)).map((it) => it.slice(member.length + 1));
      result[upperFirst(member)] = value?.type ? this.#load(value, deeper) : value;
    }
    return result;
  }
}

/** Whether Office.js sent this for its own ends, such as a custom function's result. */
const isInternal = (body) => Object.values(body.ObjectPaths).some((path) => path.ObjectPathType === PATH.newObject);

/** Moving about the workbook changes nothing, and is no step of Undo. */
const isChange = (body) =>
  body.Actions.some(
    ({ ActionType, Name }) =>
      ActionType === ACTION.setProperty || (ActionType === ACTION.method && !/^(_|Activate$|Select$)/.test(Name)),
  );

module.exports = { isChange, isInternal, runRequest: (host, body) => new Request(host, body).run() };

/**
 * Office.js's rules for any object model: calls and assignments wait in a queue until `sync`, and so do their errors;
 * a property can be read only after `load` and `sync`; a member that the model lacks is an error.
 */
import { requestFlags } from '../../support/excel-workbook';

const PROPERTIES = new Set(
  'id name items value values text numberFormat rowIndex columnIndex rowCount columnCount areaCount protected isNullObject'.split(
    ' ',
  ),
);
const CHILDREN = new Set(
  'worksheets worksheet protection settings functions charts series format font fill line title legend axes categoryAxis valueAxis freezePanes onChanged conditionalFormats custom rule'.split(
    ' ',
  ),
);
/** Excel on the web, for a request and for its response. */
const MAX_BYTES = 5_000_000;
/** What office.js wraps around each call or assignment. */
const ACTION_BYTES = 200;
const REAL = Symbol('the object behind a proxy');

export const officeError = (code, message = code) => Object.assign(new Error(message), { name: 'RichApi.Error', code });

function member(object, key) {
  if (object === null || !(key in object)) throw officeError('ApiNotFound', `There is no ${key} here`);
  return object[key];
}

/** `beforeSync` is given the flags of each batch. */
export function createContext(workbook, beforeSync) {
  let queue = [];
  let members = [];
  let [requestBytes, responseBytes] = [0, 0];

  function proxy(real, loaded = new Map(), owner = '') {
    const load = (names) => {
      const inners = [];
      for (const name of real() === null ? [] : names.split(',').map((text) => text.trim())) {
        const [key, inner] = name.split('/');
        const value = member(real(), key);
        if (!inner) responseBytes += JSON.stringify(value).length;
        if (inner) inners.push(inner);
        const loadedOf = (item) => new Map(inners.map((each) => [each, member(item, each)]));
        loaded.set(key, inner ? value.map((item) => proxy(() => item, loadedOf(item))) : value);
      }
    };
    const invoke = (key, args) => {
      const known = new Map();
      let result;
      members.push(owner === 'onChanged' ? owner : owner === 'settings' ? `settings.${key}` : key);
      requestBytes += ACTION_BYTES;
      queue.push(() => {
        result = member(real(), key)(...args.map((argument) => argument?.[REAL]?.() ?? argument));
        known.set('isNullObject', result === null);
      });
      return proxy(() => result, known);
    };
    return new Proxy(
      {},
      {
        get(_, key) {
          if (key === REAL) return real;
          if (key === 'then') return undefined;
          if (key === 'load') return (names) => void queue.push(() => load(names));
          if (CHILDREN.has(key)) return proxy(() => member(real(), key), new Map(), key);
          if (!PROPERTIES.has(key)) return (...args) => invoke(key, args);
          if (!loaded.has(key)) throw officeError('PropertyNotLoaded', `${key} was read before load and sync`);
          return loaded.get(key);
        },
        set(_, key, value) {
          members.push('set');
          const sent = JSON.parse(JSON.stringify(value));
          requestBytes += ACTION_BYTES + JSON.stringify(value).length;
          queue.push(() => {
            member(real(), key);
            real()[key] = sent;
          });
          return true;
        },
      },
    );
  }

  return {
    workbook: proxy(() => workbook),
    async sync() {
      const batch = queue;
      const flags = requestFlags(members);
      const size = requestBytes;
      [queue, members, requestBytes] = [[], [], 0];
      if (batch.length === 0) return;
      if (size > MAX_BYTES) throw officeError('RequestPayloadSizeLimitExceeded');
      await beforeSync(flags);
      responseBytes = 0;
      for (const command of batch) command();
      if (responseBytes > MAX_BYTES) throw officeError('ResponsePayloadSizeLimitExceeded');
    },
  };
}

// Keeps work across a reload. Unlike localStorage, IndexedDB takes files.
import { useEffect, useState } from "preact/hooks";

const STORE = "work";

function settled<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open("libmft");
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return settled(request);
}

const database = open();

export async function load<Value>(key: string): Promise<Value | undefined> {
  try {
    return await settled((await database).transaction(STORE).objectStore(STORE).get(key));
  } catch {
    return undefined;
  }
}

/** False if the browser would not keep it. */
export async function save(key: string, value: unknown): Promise<boolean> {
  try {
    const transaction = (await database).transaction(STORE, "readwrite");
    transaction.objectStore(STORE).put(value, key);
    transaction.commit();
    return await new Promise((resolve) => {
      transaction.oncomplete = () => resolve(true);
      transaction.onabort = () => resolve(false);
    });
  } catch {
    return false;
  }
}

export function useStored(key: string, first: string): [string, (value: string) => void] {
  const [value, setValue] = useState<string>();
  useEffect(() => void load<string>(key).then((stored) => setValue((old) => old ?? stored)), [key]);
  return [value ?? first, (next) => {
    setValue(next);
    void save(key, next);
  }];
}

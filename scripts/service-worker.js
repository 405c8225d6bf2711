/* global BUILD */
// The build puts BUILD in front of this file. The network comes first, so an update shows at once; the copy is for when it fails.

const PREFIX = `iccscope ${self.registration.scope} `;
const CACHE = PREFIX + BUILD.hash;
const BATCH = 8;
const URLS = new Set(BUILD.files.map((file) => new URL(file, self.registration.scope).href));

async function keepEverything() {
  const cache = await caches.open(CACHE);
  for (let at = 0; at < BUILD.files.length; at += BATCH) await cache.addAll(BUILD.files.slice(at, at + BATCH));
  await self.skipWaiting();
}

async function takeOver() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function fromCopy(url) {
  const kept = await (await caches.open(CACHE)).match(url, { ignoreVary: true });
  // A host may redirect index.html to its folder, and a navigation refuses a redirected response.
  return kept ? new Response(kept.body, kept) : Response.error();
}

self.addEventListener('install', (event) => event.waitUntil(keepEverything()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('fetch', (event) => {
  const url = event.request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  if (URLS.has(url)) event.respondWith(fetch(event.request).catch(() => fromCopy(url)));
});

// Keeps a copy of the whole site, so that it works offline after one visit.
//
// A new version is fetched whole, and takes over only when no tab uses the old one. So a page never mixes the two.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other copies of the site may share this origin.
const PREFIX = `turing ${worker.registration.scope} `;
const CACHE = PREFIX + SITE_VERSION;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(SITE_FILES.map((name) => new Request(name, { cache: "no-cache" })));
}

async function activate() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  }
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const cache = await caches.open(CACHE);
  const address = request.url.replace(/\/index\.html([?#].*)?$/, "/");
  return (await cache.match(address, { ignoreSearch: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));

export {};

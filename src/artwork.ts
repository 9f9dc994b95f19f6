export { parseArtwork } from './artwork/parse-artwork.js';
export { type ArtworkOptions, withArtwork } from './artwork/with-artwork.js';

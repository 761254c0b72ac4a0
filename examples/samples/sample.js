/* Slashes of three kinds. */
const half = (total) => total / 2; // divides
const words = text.split(/[\s/]+/u);
console.log(`${words.length} words, ${`${half({ n: 7 }.n)}`} of them ours`);

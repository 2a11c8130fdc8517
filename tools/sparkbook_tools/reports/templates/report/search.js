// Ranks sections for a query, with Lunr. The dialog is in search-box.js.
/* global lunr */

// Chinese has no spaces, so each of its characters counts as a word.
const WORD = /\p{sc=Han}|(?:(?!\p{sc=Han})[\p{L}\p{N}_]){1,64}/gu;
const PIECE = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+/gu;
const FIELDS = {title: 8, text: 2, code: 1};

const stem = word => lunr.stemmer(new lunr.Token(word)).toString();

// setNumFolds is found by its whole name, by each piece, and by "numfolds".
const knownForms = new Map();
function formsOf(word) {
  if (!knownForms.has(word)) {
    const pieces = [...word.matchAll(PIECE)].flatMap(piece => [piece[0], word.slice(piece.index)]);
    const forms = [word, ...pieces].map(form => form.toLowerCase());
    knownForms.set(word, [...new Set([...forms, ...forms.map(stem)])]);
  }
  return knownForms.get(word);
}

function indexOf(sections) {
  // A bare builder, since Lunr's usual steps would drop `where` and `when`, which are Spark's calls.
  const builder = new lunr.Builder();
  for (const [field, boost] of Object.entries(FIELDS)) {
    const extractor = section => (section[field].match(WORD) ?? []).flatMap(formsOf);
    builder.field(field, {boost, extractor});
  }
  sections.forEach((section, id) => builder.add({...section, id}));
  return builder.build();
}

function wordsOf(query) {
  const words = query.toLowerCase().match(WORD) ?? [];
  const telling = words.filter(word => lunr.stopWordFilter(word));
  return telling.length ? telling : words;
}

// A word may be inflected or unfinished. Only if that finds nothing may it lie inside another, or be
// mistyped.
function hitsOf(index, word) {
  const hits = index.query(query => {
    query.term(word, {boost: 10});
    query.term(stem(word), {boost: 5});
    if (word.length > 1) query.term(word, {wildcard: lunr.Query.wildcard.TRAILING});
  });
  if (hits.length || word.length < 3) return hits;
  return index.query(query => {
    query.term(`*${word}*`);
    if (word.length >= 5) query.term(word, {editDistance: 1});
  });
}

// A heading that is the query itself comes first, and an explanation before an exercise.
function weightOf({title}, words) {
  if (wordsOf(title).join(" ") === words.join(" ")) return 10;
  return title.startsWith("Exercise") ? 0.5 : 1;
}

// A function from a query to the sections that hold all its words, the best first.
// oxlint-disable-next-line no-unused-vars
function searchOf(sections) {
  const index = indexOf(sections);
  return query => {
    const words = wordsOf(query);
    const found = new Map();
    for (const hit of words.flatMap(word => hitsOf(index, word))) {
      const {score = 0, count = 0, forms = []} = found.get(hit.ref) ?? {};
      found.set(hit.ref, {
        section: sections[hit.ref],
        score: score + hit.score,
        count: count + 1,
        forms: [...forms, ...Object.keys(hit.matchData.metadata)],
      });
    }
    const rank = ({section, score}) => score * weightOf(section, words);
    return [...found.values()].filter(hit => hit.count === words.length).sort((a, b) => rank(b) - rank(a));
  };
}

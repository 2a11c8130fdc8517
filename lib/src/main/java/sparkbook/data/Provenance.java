package sparkbook.data;

/** How a source's files came to be. */
enum Provenance {
  /** Named by the user or downloaded: only a checksum can tell what they hold. */
  GIVEN,
  /** A real copy, taken out of a Python package. */
  PACKAGED,
  SYNTHETIC
}

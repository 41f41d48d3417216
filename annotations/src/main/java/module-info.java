/** The annotations in which a Phipeg grammar is written. Needed only to compile. */
module dev.phipeg {
  exports dev.phipeg;
}

module demo {
  requires static dev.phipeg;
  requires dev.phipeg.runtime;
}

/** One project in the editor: saves edits, and waits for the outcome that is due. */
class Workbench {
  private static final long PATIENCE_MILLIS = 90_000

  def server
  File folder
  File runtime

  Workbench edit(String type, String old, String replacement) {
    def file = new File(folder, "src/main/java/demo/${type}.java")
    assert file.text.contains(old)
    file.text = file.text.replace(old, replacement)
    server.build()
    this
  }

  /** There is no message and no stray file, and the classes that the server has built take the text. */
  void parses(String text) {
    await("a parse of '$text'") { problems().isEmpty() && accepts(text) }
    def names = []
    folder.eachFileRecurse { if (it.name.endsWith('.java')) names << it.name }
    assert names == names.toUnique() && !names.any { it.startsWith('Phipeg') }
  }

  /** The messages are just these, each given by how it starts. */
  void shows(String... starts) {
    await(starts.join(', ')) {
      def shown = problems()
      shown.size() == starts.length && [shown, starts as List].transpose().every { line, start -> line.startsWith(start) }
    }
  }

  /** Among the messages is one that starts so. */
  void showsAmongOthers(String start) {
    await(start) { problems().any { it.startsWith(start) } }
  }

  private List<String> problems() {
    server.problems(folder)
  }

  private void await(String what, Closure<Boolean> holds) {
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS
    for (server.build(); !holds(); server.build()) {
      assert System.currentTimeMillis() < deadline: "$folder.name: waited for $what, but it shows ${problems()}"
      sleep(300)
    }
    println "$folder.name: $what"
  }

  private boolean accepts(String text) {
    URL[] path = [new File(folder, 'target/classes'), runtime]*.toURI()*.toURL()
    new URLClassLoader(path, ClassLoader.platformClassLoader).withCloseable { loader ->
      try {
        loader.loadClass('demo.Main').getMethod('firstMonth', String).invoke(null, text) == 3
      } catch (ReflectiveOperationException | LinkageError notYet) {
        false
      }
    }
  }
}

/** Runs what a project has built, with nothing of Phipeg's but the runtime. */
class Demo {
  File project
  File repository
  String version

  String onClassPath(String input) { java('-cp', path(), 'demo.Main', input) }

  String asModule(String input) { java('-p', path(), '-m', 'demo/demo.Main', input) }

  File jar(String artifact) {
    new File(repository, "dev/phipeg/$artifact/$version/$artifact-${version}.jar")
  }

  String log() { new File(project, 'build.log').text }

  private String path() {
    [new File(project, 'target/classes'), jar('phipeg-runtime')].join(File.pathSeparator)
  }

  private static String java(String... args) {
    def java = new File(System.getProperty('java.home'), 'bin/java').path
    new ProcessBuilder([java, *args]).redirectErrorStream(true).start().text.trim()
  }
}

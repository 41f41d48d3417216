def loader = new GroovyClassLoader(getClass().classLoader)
def load = { loader.parseClass(new File(basedir, "${it}.groovy")) }
def parsersIn = { new File(basedir, "$it/demo").tap { mkdirs() } }
def copyParsers = { from, to -> parsersIn(from).eachFile { new File(parsersIn(to), it.name).text = it.text } }

// Leave what a fresh clone has.
copyParsers('refreshed/src/generated/java', 'committed/src/generated/java')
['generated/target', 'committed/target', 'refreshed/target'].each { assert new File(basedir, it).deleteDir() }

def scratch = new File(basedir, '../ide-server').canonicalFile.tap { deleteDir(); mkdirs() }
def runtime = new File(localRepositoryPath, "dev/phipeg/phipeg-runtime/$phipegVersion/phipeg-runtime-${phipegVersion}.jar")
def server = load('Server').newInstance(basedir.canonicalFile, scratch, localRepositoryPath)
try {
  def workbench = load('Workbench')
  def (generated, committed, refreshed) = ['generated', 'committed', 'refreshed'].collect {
    workbench.newInstance(server: server, folder: new File(basedir, it).canonicalFile, runtime: runtime)
  }
  [generated, committed, refreshed]*.parses('03-01 to 04-15')

  // An edit reaches the parser from its own file, from a type that it uses, and from a rule that it calls.
  [generated, refreshed].each {
    it.edit('Period', 'until:Day', "until:Day '.'?").parses('03-01 to 04-15.')
    it.edit('Day', "'-'", "'/'").parses('03/01 to 04/15')
    it.edit('Signs', "'to'", "'..'").parses('03/01 .. 04/15')
  }

  // A fault shows on its annotation, and goes whichever file puts it right.
  generated.edit('Period', 'Signs.range', 'Signs.dash').shows('Period.java:8 [phipeg:undefined-rule]')
  generated.edit('Signs', 'void range();', 'void range(); @Rule("\'-\' | range") void dash();')
      .edit('Signs', 'start = "range"', 'start = "dash"').parses('03/01 - 04/15')
  generated.edit('Signs', "'until'", "'-'").showsAmongOthers('Signs.java:9 [phipeg:ambiguous]')
  generated.edit('Signs', "'..' | '-'", "'..' | 'up'").parses('03/01 up 04/15')

  // A typo in the name of a type leaves nothing behind, whichever is corrected first.
  generated.edit('Period', 'Day from', 'Dya from').edit('Signs', 'void range', 'Viod range')
      .showsAmongOthers('Period.java:10 Dya')
  generated.edit('Period', 'Dya from', 'Day from').edit('Signs', 'Viod range', 'void range').parses('03/01 up 04/15')

  // A committed parser is stale until the edit is undone, or until a build elsewhere refreshes it.
  committed.edit('Period', 'until:Day', "until:Day '.'?").shows('Period.java:7 [phipeg:stale]')
  committed.edit('Period', "until:Day '.'?", 'until:Day').parses('03-01 to 04-15')
  committed.edit('Signs', "'to'", "'..'").shows('Period.java:7 [phipeg:stale]', 'Signs.java:6 [phipeg:stale]')
  committed.edit('Day', "'-'", "'/'").edit('Period', 'until:Day', "until:Day '.'?")
  copyParsers('refreshed/src/generated/java', 'committed/src/generated/java')
  committed.parses('03/01 .. 04/15.')

  // With the option, a parser that is missing is written to the same folder, and nowhere else.
  assert new File(parsersIn('refreshed/src/generated/java'), 'PeriodParser.java').delete()
  refreshed.edit('Period', "'.'?", "'!'?").parses('03/01 .. 04/15!')
} finally {
  server.stop()
}
true

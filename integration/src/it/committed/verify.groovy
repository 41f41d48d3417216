def demo = new GroovyClassLoader().parseClass(new File(basedir, '../Demo.groovy'))
    .newInstance(project: basedir, repository: localRepositoryPath, version: phipegVersion)

assert demo.log().contains('[phipeg:stale]')
assert new File(basedir, 'src/generated/java/demo/SumParser.java').text.contains('Sum.term(')
assert demo.onClassPath('1,20') == 'Sum[terms=[1, 20]]'

// It needs no processor.
def status = javax.tools.ToolProvider.systemJavaCompiler.run(null, null, null,
    '-proc:none', '-Xlint:all', '-Werror',
    '-cp', ['phipeg-annotations', 'phipeg-runtime'].collect(demo.&jar).join(File.pathSeparator),
    '-d', new File(basedir, 'target/by-hand').path,
    *['main/java/demo/Sum', 'generated/java/demo/SumParser'].collect { new File(basedir, "src/${it}.java").path })
assert status == 0

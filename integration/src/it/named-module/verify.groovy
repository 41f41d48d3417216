def demo = new GroovyClassLoader().parseClass(new File(basedir, '../Demo.groovy'))
    .newInstance(project: basedir, repository: localRepositoryPath, version: phipegVersion)

assert demo.asModule('1+20') == 'Sum[terms=[1, 20]]'

// The processor, too, works as a module, with no other beside it.
def output = new File(basedir, 'target/by-hand')
def status = javax.tools.ToolProvider.systemJavaCompiler.run(null, null, null,
    '--processor-module-path', demo.jar('phipeg-processor').path,
    '-p', ['phipeg-annotations', 'phipeg-runtime'].collect(demo.&jar).join(File.pathSeparator),
    '-d', output.path,
    *['module-info', 'demo/Sum', 'demo/Main'].collect { new File(basedir, "src/main/java/${it}.java").path })
assert status == 0
assert new File(output, 'demo/SumParser.class').isFile()

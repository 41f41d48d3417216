def demo = new GroovyClassLoader().parseClass(new File(basedir, '../Demo.groovy'))
    .newInstance(project: basedir, repository: localRepositoryPath, version: phipegVersion)

assert demo.onClassPath('1+20') == 'Sum[terms=[1, 20]]'

// Nor can Phipeg's copy get in the way of another processor.
new java.util.zip.ZipFile(demo.jar('phipeg-processor')).withCloseable { jar ->
  def classes = jar.entries()*.name.findAll { it.endsWith('.class') }
  assert classes.findAll { !it.startsWith('dev/phipeg/processor/') } == ['module-info.class']
}

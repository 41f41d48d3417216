def demo = new GroovyClassLoader().parseClass(new File(basedir, '../Demo.groovy'))
    .newInstance(project: basedir, repository: localRepositoryPath, version: phipegVersion)

assert demo.onClassPath('1+20') == 'Sum[terms=[1, 20]]'
for (artifact in ['phipeg-annotations', 'phipeg-runtime', 'phipeg-processor']) {
  for (classifier in ['sources', 'javadoc']) {
    assert new File(demo.jar(artifact).path - ~/\.jar$/ + "-${classifier}.jar").isFile()
  }
}

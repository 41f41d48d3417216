def demo = new GroovyClassLoader().parseClass(new File(basedir, '../Demo.groovy'))
    .newInstance(project: basedir, repository: localRepositoryPath, version: phipegVersion)

assert demo.log().contains('[phipeg:stale]')
assert new File(basedir, 'src/main/java/demo/SumParser.java').text.contains('Sum.term(')
assert demo.onClassPath('1,20') == 'Sum[terms=[1, 20]]'

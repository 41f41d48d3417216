// The three projects start from the same sources.
['generated', 'committed', 'refreshed'].each { project ->
  def folder = new File(basedir, "$project/src/main/java/demo").tap { mkdirs() }
  new File(basedir, 'sources/demo').eachFile { new File(folder, it.name).text = it.text }
}
true

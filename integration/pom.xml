<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.phipeg</groupId>
    <artifactId>phipeg-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>integration</artifactId>
  <packaging>pom</packaging>
  <name>Phipeg integration tests</name>
  <description>Builds the projects under src/it with Maven, against the jars of this build.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.phipeg</groupId>
      <artifactId>phipeg-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.phipeg</groupId>
      <artifactId>phipeg-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.phipeg</groupId>
      <artifactId>phipeg-processor</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <configuration>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <pomIncludes>
            <pomInclude>*/pom.xml</pomInclude>
          </pomIncludes>
          <pomExcludes>
            <pomExclude>ide/pom.xml</pomExclude>
          </pomExcludes>
          <cloneClean>true</cloneClean>
          <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
          <settingsFile>src/it/settings.xml</settingsFile>
          <mergeUserSettings>true</mergeUserSettings>
          <!-- Short runs start sooner with these. An offline build may still read local folders. -->
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Daether.offline.protocols=file</mavenOpts>
          <goals>
            <goal>compile</goal>
          </goals>
          <postBuildHookScript>verify</postBuildHookScript>
          <scriptVariables>
            <phipegVersion>${project.version}</phipegVersion>
          </scriptVariables>
          <streamLogsOnFailures>true</streamLogsOnFailures>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>skip-tests</id>
      <activation>
        <property>
          <name>skipTests</name>
        </property>
      </activation>
      <properties>
        <invoker.skip>true</invoker.skip>
      </properties>
    </profile>

    <!-- Edits grammars under the Eclipse language server. It needs npm, and JDK 21 or later beside this one. -->
    <profile>
      <id>ide</id>
      <properties>
        <invoker.skip>false</invoker.skip>
        <invoker.test>ide</invoker.test>
      </properties>
    </profile>
  </profiles>
</project>

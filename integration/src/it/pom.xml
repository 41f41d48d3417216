<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- The Maven set-up of docs/setup.md, which each project here inherits. -->
  <groupId>demo</groupId>
  <artifactId>user-of-phipeg</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.failOnWarning>true</maven.compiler.failOnWarning>
    <phipeg.version>@project.version@</phipeg.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.phipeg</groupId>
      <artifactId>phipeg-annotations</artifactId>
      <version>${phipeg.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.phipeg</groupId>
      <artifactId>phipeg-runtime</artifactId>
      <version>${phipeg.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>dev.phipeg</groupId>
              <artifactId>phipeg-processor</artifactId>
              <version>${phipeg.version}</version>
            </path>
          </annotationProcessorPaths>
          <compilerArgs>
            <arg>-Xlint:all</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <!-- Stands in for a developer who edits the sources between two builds. -->
          <execution>
            <id>edit</id>
            <configuration>
              <outputDirectory>${project.build.sourceDirectory}</outputDirectory>
              <overwrite>true</overwrite>
              <resources>
                <resource>
                  <directory>edited</directory>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

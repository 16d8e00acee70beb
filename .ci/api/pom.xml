<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares the API in two whole jars, given as -Dold and -Dnew. It is no module of the build. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.flatroute</groupId>
  <artifactId>flatroute-api-check</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${old}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${new}</path>
            </file>
          </newVersion>
          <parameter>
            <includes>
              <include>org.flatroute</include>
            </includes>
            <excludes>
              <exclude>org.flatroute.internal</exclude>
              <exclude>org.flatroute.engine.internal</exclude>
              <exclude>org.flatroute.cli.internal</exclude>
              <exclude>org.flatroute.*Prelinked*</exclude>
            </excludes>
            <skipPomModules>false</skipPomModules>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

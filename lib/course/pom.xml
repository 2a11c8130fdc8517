<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sparkbook</groupId>
    <artifactId>sparkbook-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sparkbook-course</artifactId>
  <description>Data sets, the importer, saved models, figures and exercises</description>

  <dependencies>
    <dependency>
      <groupId>sparkbook</groupId>
      <artifactId>sparkbook-kernel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For the one local session that the tests share. -->
    <dependency>
      <groupId>sparkbook</groupId>
      <artifactId>sparkbook-charts</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>catalog</id>
            <phase>process-resources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/sparkbook/data</outputDirectory>
              <resources>
                <resource>
                  <directory>${checkout}/data</directory>
                  <includes>
                    <include>*.tsv</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

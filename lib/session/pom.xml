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
  <artifactId>sparkbook-session</artifactId>
  <description>A SparkSession that is ready for a notebook</description>

  <dependencies>
    <!-- For its root package alone. -->
    <dependency>
      <groupId>sparkbook</groupId>
      <artifactId>sparkbook-charts</artifactId>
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
  </dependencies>
</project>

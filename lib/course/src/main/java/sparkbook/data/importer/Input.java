package sparkbook.data.importer;

import java.util.List;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.formats.DataFile;

/**
 * What is to be imported.
 *
 * @param location where the user said that it is, safe to print
 * @param files in the order of their paths
 * @param skipped the names of the other files there
 */
public record Input(
    Definition definition, String location, List<DataFile> files, List<String> skipped) {}

/** Where files come from: locations, downloads, packaged copies and uploads. */
package sparkbook.data.fetch;

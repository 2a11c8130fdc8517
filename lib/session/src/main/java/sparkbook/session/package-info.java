/** Settings, secrets and the SparkSession, and the checks of masters and storage. */
package sparkbook.session;

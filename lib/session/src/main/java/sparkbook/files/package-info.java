/**
 * The driver's own files, for executors that do not share its disk. On a cluster, Hadoop's {@code
 * file:} scheme is ours: the data, model and output folders travel over Spark's plugin RPC, and a
 * job on any other local path is refused unless the executors see that path too. Not for notebooks.
 */
package sparkbook.files;

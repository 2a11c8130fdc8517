/**
 * Jupyter's messaging protocol. IJava supplies the sockets and most messages; reading a request,
 * running a cell, its output and the history are here, since IJava's fall short of the protocol.
 */
package sparkbook.kernel.protocol;

// Package tables shows the example of every table to the referee, which reads the market's data and none of our rule books.
package tables

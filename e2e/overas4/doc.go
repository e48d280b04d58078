// Package overas4 runs the dev market over AS4, through nginx, and lets a peer in Java that shares no code with ours be its partner.
package overas4

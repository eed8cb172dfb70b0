"""Work divided into shards, run on threads or a cluster, and kept in checkpoints."""

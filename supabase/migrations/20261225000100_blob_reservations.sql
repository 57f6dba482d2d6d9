alter table private.blobs
  -- For an upload by someone with no account: the hash of the token that let them in. Null once it has been attached.
  add reserved_by_hash text;

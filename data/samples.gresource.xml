<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/fuselab/Fuselab">
    <file>samples/coriell.tsv</file>
    <file>samples/nile.tsv</file>
  </gresource>
</gresources>

<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fuselab-workspace">
    <comment>Fuselab workspace</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.fuselab.Fuselab"/>
    <glob pattern="*.fuselab"/>
    <magic>
      <match type="string" offset="0" value="[Fuselab Workspace]"/>
    </magic>
  </mime-type>
</mime-info>

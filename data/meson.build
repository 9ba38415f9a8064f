# A static library's resource is linked only if something refers to it, so include
# "data/sample-data.h" and look files up in fl_sample_data_get_resource ().
core_resources = gnome.compile_resources('sample-data', 'samples.gresource.xml',
  c_name: 'fl_sample_data',
)

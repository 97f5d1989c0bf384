#include "isohyet/io/vector/vector_output.h"

#include <gdal_priv.h>

#include <atomic>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/io/files/staged_file.h"

namespace isohyet {
namespace {

GDALDriver* vector_driver_for(const std::string& extension) {
  GDALDriverManager& drivers = *GetGDALDriverManager();
  if (extension == "json") return drivers.GetDriverByName("GeoJSON");
  for (int i = 0; i < drivers.GetDriverCount(); ++i) {
    GDALDriver* driver = drivers.GetDriver(i);
    const char* extensions = driver->GetMetadataItem(GDAL_DMD_EXTENSIONS);
    if (extensions != nullptr && driver->GetMetadataItem(GDAL_DCAP_VECTOR) != nullptr &&
        driver->GetMetadataItem(GDAL_DCAP_CREATE) != nullptr &&
        CPLStringList(CSLTokenizeString(extensions)).FindString(extension.c_str()) >= 0) {
      return driver;
    }
  }
  return nullptr;
}

/// A temporary folder in GDAL's in-memory file system. Several GDAL drivers do not report a full disk, so they write
/// here, and the files are then copied to disk with error checks.
class MemoryScratch {
 public:
  MemoryScratch() {
    static std::atomic<int> count = 0;
    folder_ = formatted("/vsimem/isohyet-output-{}", ++count);
    VSIMkdir(folder_.c_str(), 0755);
  }
  ~MemoryScratch() { VSIRmdirRecursive(folder_.c_str()); }
  MemoryScratch(const MemoryScratch&) = delete;
  MemoryScratch& operator=(const MemoryScratch&) = delete;

  std::string path_of(const std::string& name) const { return formatted("{}/{}", folder_, name); }
  void save_into(const std::filesystem::path& folder) const {
    const CPLStringList names(VSIReadDir(folder_.c_str()));
    for (int i = 0; i < names.size(); ++i) {
      vsi_l_offset size = 0;
      const GByte* bytes = VSIGetMemFileBuffer(path_of(names[i]).c_str(), &size, FALSE);
      write_text_file(folder / path_from_utf8(names[i]),
                      {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size)});
    }
  }

 private:
  std::string folder_;
};

}  // namespace

void write_vector_file(const std::filesystem::path& path, const std::function<bool(GDALDataset&)>& fill) {
  register_gdal_drivers();
  const std::string name = to_utf8(path.filename());
  const std::string extension = lowered(to_utf8(path.extension()));
  GDALDriver* driver = extension.empty() ? nullptr : vector_driver_for(extension.substr(1));
  if (driver == nullptr) throw InputError("{}: no vector format with this extension can be written. Use .gpkg.", name);
  const bool database = extension == ".gpkg";
  const bool on_disk = database || extension == ".gdb" || driver->GetMetadataItem(GDAL_DCAP_VIRTUALIO) == nullptr;
  const MemoryScratch scratch;
  const GdalErrors errors;
  Dataset dataset = database && std::filesystem::exists(path)
                        ? open_for_update(path)
                        : Dataset(driver->Create((on_disk ? to_utf8(path) : scratch.path_of(name)).c_str(), 0, 0, 0,
                                                 GDT_Unknown, nullptr));
  const bool written = dataset && (!database || dataset->StartTransaction() == OGRERR_NONE) && fill(*dataset) &&
                       (!database || dataset->CommitTransaction() == OGRERR_NONE);
  dataset.reset();
  errors.check_written(final_path(path));
  if (!written) throw_write_failure(path);
  scratch.save_into(path.parent_path());
}

}  // namespace isohyet

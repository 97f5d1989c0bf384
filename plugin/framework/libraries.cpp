#include "framework/libraries.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <ogr_srs_api.h>
#include <proj.h>

#include <QCoreApplication>
#include <QDir>
#include <QProcessEnvironment>
#include <clocale>
#include <stdexcept>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

#ifdef ISOHYET_SELF_CONTAINED
constexpr bool kSelfContained = true;
#else
constexpr bool kSelfContained = false;
#endif

/// Unsets the environment variables with these prefixes. QGIS, OSGeo4W and conda set them for their own, different
/// versions of the libraries.
void unset_environment_variables(std::initializer_list<const char*> prefixes) {
  for (const QString& name : QProcessEnvironment::systemEnvironment().keys()) {
    for (const char* prefix : prefixes) {
      if (name.startsWith(prefix, Qt::CaseInsensitive)) qunsetenv(name.toLocal8Bit().constData());
    }
  }
}

void use_own_data() {
  const std::filesystem::path data = path_from_utf8(QCoreApplication::applicationDirPath().toStdString()) / "data";
  std::error_code absent;
  if (!std::filesystem::exists(data / "proj.db", absent)) {
    throw std::runtime_error(formatted(
        "{} is missing. Keep the program with the folders beside it, or install it again.", to_utf8(data / "proj.db")));
  }
  CPLSetConfigOption("GDAL_DATA", to_utf8(data).c_str());
  CPLStringList folders;
  // PROJ searches the bundled data folder first, so that it finds no other proj.db.
  folders.AddString(to_utf8(data).c_str());
  // PROJ also searches the folders in ISOHYET_DATUM_GRIDS for datum-shift grids. Unlike proj.db, those files work with
  // every PROJ version.
  for (const QString& folder :
       qEnvironmentVariable("ISOHYET_DATUM_GRIDS").split(QDir::listSeparator(), Qt::SkipEmptyParts))
    folders.AddString(folder.toUtf8().constData());
  OSRSetPROJSearchPaths(folders.List());
  proj_context_set_search_paths(nullptr, folders.size(), folders.List());
}

CPLHTTPResult* refuse_request(const char* /*address*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                              void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                              void* /*user_data*/) {
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("Isohyet does not use the network");
  return result;
}

/// Disables network access in GDAL and PROJ, to block URLs that are inside a file, such as a VRT's sources. The
/// packaged libraries have no network code at all.
void stay_off_the_network() {
  CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
  CPLHTTPSetFetchCallback(refuse_request, nullptr);
  qunsetenv("PROJ_NETWORK");
}

}  // namespace

std::vector<std::string> start_qt(int count, char** values) {
  unset_environment_variables({"qt_"});
  // Silence Qt's logging: it would warn about a non-UTF-8 locale on standard error, which is for Isohyet's messages.
  qInstallMessageHandler([](QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& /*text*/) {});
  std::vector<std::string> words(values + 1, values + count);
  static int kept_count = count;
  static const QCoreApplication application(kept_count, values);
  // Restore the C locale. Qt adopts the user's locale, in which the C libraries might read and write decimal commas.
  std::setlocale(LC_ALL, "C");
#ifdef _WIN32
  // On Windows, main()'s arguments may be in a legacy code page and have had * and ? expanded, so ask Qt for them.
  words.clear();
  for (const QString& word : QCoreApplication::arguments().mid(1)) words.push_back(word.toStdString());
#endif
  return words;
}

void prepare_libraries() {
  if (kSelfContained) {
    unset_environment_variables({"proj_", "gdal_", "geotiff_", "hdf5_plugin_", "vsi_cache"});
    use_own_data();
  }
  stay_off_the_network();
}

}  // namespace isohyet

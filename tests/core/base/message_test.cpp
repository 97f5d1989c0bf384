#include "isohyet/base/message.h"

#include <gmock/gmock.h>

#include <limits>

#include "isohyet/base/progress.h"
#include "isohyet/base/text.h"

namespace isohyet {
namespace {

TEST(Formatted, GivesNumbersAsConcatDoes) {
  for (const double value : {0.0, -2.5, 1200.0, 1234567.0, 1e-7, 1.0 / 3, std::numeric_limits<double>::infinity()})
    EXPECT_EQ(formatted("{} {} {}{}", value, 7U, -7L, 'x'), concat(value, " ", 7U, " ", -7L, 'x'));
  EXPECT_EQ(formatted("{{{:.1f}}} {}", 2.26, "{}"), "{2.3} {}");
}

TEST(Message, KeepsItsMentionsThroughNesting) {
  const Message remedy("{} too.", pass("unit", "inch"));
  const Message whole = Message("{} is odd. {}", "--from", remedy) + " Or " + pass_one("dem") + " that fits.";
  EXPECT_EQ(whole.text(), "--from is odd. Pass --unit inch too. Or pass a --dem that fits.");
  EXPECT_EQ(whole.text([](const Mention& mention) { return mention.parameter; }),
            "--from is odd. Unit too. Or dem that fits.");
  EXPECT_EQ(InputError(whole).message(), whole);
  EXPECT_EQ(InputError(whole).what(), whole.text());
}

TEST(Message, KeepsTextAndMentionsInTheOrderOfItsFormat) {
  const Mention unit{"unit", ""};
  const Mention dem{"dem", ""};
  const std::string long_text(1000, 'x');  // longer than any buffer inside fmt
  const Message message("{}{} {{{:.1f}}} {} {{{}}} {}{}", Message(unit), Message(dem), 2.26, "{}", Message(unit),
                        long_text, Message(dem));
  const std::vector<Message::Part> parts{unit, dem, " {2.3} {} {", unit, "} " + long_text, dem};
  EXPECT_EQ(message.parts(), parts);
}

TEST(Message, ReachesAStageThatOverridesOnlyTheTextFunctions) {
  struct Listener : ProgressStage {
    using ProgressStage::ProgressStage;
    void warn(const std::string& message) override { heard += message; }
    std::string heard;
  };
  Progress root;
  Listener listener(root, 0, 1);
  ProgressStage(listener, 0, 1).warn("Check {}.", setting("unit"));
  EXPECT_EQ(listener.heard, "Check --unit.");
}

}  // namespace
}  // namespace isohyet

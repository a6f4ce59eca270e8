using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record ScrollMap(
    string Site,
    DateOnly From,
    DateOnly To,
    [property: Description("The views that were selected.")] long Views,
    [property: Description("Views of a page that could scroll. The rows' shares are of these.")] long Scrollable,
    [property: Description("Views with a known fold that never left the top.")] long NeverScrolled,
    Fold Fold,
    IReadOnlyList<ScrollMapRow> Rows,
    [property: Description("With by=member, the same for the views that opened in each.")] IReadOnlyList<MemberScrollMap> Members);

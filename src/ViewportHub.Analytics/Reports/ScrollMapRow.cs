using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record ScrollMapRow(int Percent, [property: Description("The views that came this far.")] long Views, double Share);

using System.ComponentModel;

namespace ViewportHub.Analytics.Stylesheets;

internal sealed record SeamRow(
    string Ends,
    string Begins,
    long Views,
    [property: Description("The `query` of a row whose range ends so.")] string EndingQuery,
    [property: Description("The `query` of a row whose range begins so.")] string BeginningQuery);

namespace ViewportHub.Analytics.Stylesheets;

internal sealed record SheetProblem(int Line, string Message, int Column);

namespace ViewportHub;

internal sealed record SheetProblem(int Line, string Message);

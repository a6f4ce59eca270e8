namespace ViewportHub.Core.MediaQueries.Css;

/// <param name="index">Where in the text the fault lies, from 0.</param>
/// <param name="reason">What is wrong, as a clause.</param>
internal sealed class CssSyntaxException(int index, string reason) : FormatException(reason)
{
    public int Index { get; } = index;
}

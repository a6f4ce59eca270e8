using System.Runtime.InteropServices;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>Asks a question once for each class of states.</summary>
internal sealed class StateCache<TAnswer>(StateClasses classes, Func<Snapshot, TAnswer> ask)
{
    /// <summary>Pages choose their sizes, so every view may have its own.</summary>
    private const int MaxAnswers = 500_000;

    private readonly Dictionary<ViewState, TAnswer> _answers = [];

    public StateClasses Classes => classes;

    public TAnswer Of(ViewState state)
    {
        if (_answers.Count >= MaxAnswers)
            _answers.Clear();
        var key = classes.ClassOf(state);
        ref var answer = ref CollectionsMarshal.GetValueRefOrAddDefault(_answers, key, out var isKnown);
        return isKnown ? answer! : answer = ask(classes.SnapshotOf(key));
    }
}

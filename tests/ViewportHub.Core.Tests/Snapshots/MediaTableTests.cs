using System.Text;
using System.Text.Json;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Tests;

public sealed class MediaTableTests
{
    [Fact]
    public void Pages_of_one_device_share_their_features_and_weigh_what_they_would_alone()
    {
        const string Fields = "'width':1,'media':{'hover':'<none>','resolution':2,'scripting':null},'height':7";
        var alone = JsonSerializer.Deserialize<SnapshotPatch>($"{{{Fields}}}".Replace('\'', '"')).ApplyTo(null)!;

        var (first, second) = (Read(Fields).ApplyTo(null)!, Read(Fields).ApplyTo(null)!);

        Assert.Same(first.Media, second.Media);
        Assert.Equal(alone.Media, second.Media);
        Assert.Equal((7, JsonSize.Of(alone)), (second.Height, JsonSize.Of(second)));
    }

    [Fact]
    public void More_devices_than_it_holds_each_get_their_own()
    {
        for (var turn = 0; turn < 4 * MediaTable.Capacity; turn++)
            Assert.Equal((double)(turn / 2), Read($"'media':{{'device-width':{turn / 2}}}").Media!["device-width"]);
    }

    [Theory]
    [InlineData("{'hover':true}")]
    [InlineData("[]")]
    public void Faulty_features_are_refused_each_time(string media)
    {
        Assert.NotNull(Read($"'media':{media}").Faults);
        Assert.NotNull(Read($"'media':{media}").Faults);
    }

    private static SnapshotPatch Read(string fields)
    {
        var source = Encoding.UTF8.GetBytes($"{{{fields}}}".Replace('\'', '"'));
        var json = new Utf8JsonReader(source);
        json.Read();
        return SnapshotReader.Read(ref json, refuseUnknownFields: false, source);
    }
}

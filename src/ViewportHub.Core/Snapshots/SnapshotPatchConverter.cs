using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub.Core.Snapshots;

internal sealed class SnapshotPatchConverter : JsonConverter<SnapshotPatch>
{
    public override bool HandleNull => true;

    public override SnapshotPatch Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        SnapshotReader.Read(ref reader, refuseUnknownFields: false);

    public override void Write(Utf8JsonWriter writer, SnapshotPatch value, JsonSerializerOptions options) =>
        throw new NotSupportedException("A patch is only ever received.");
}

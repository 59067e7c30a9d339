package org.epigraph.cli;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.Network;

/** A job as bytes, without its classes. Only the build that wrote them reads them. */
final class JobFormat {
    private JobFormat() {}

    static void write(Job job, DataOutput out) throws IOException {
        out.writeUTF(job.source().path().toString());
        byte[] text = job.source().text().getBytes(StandardCharsets.UTF_8);
        out.writeInt(text.length);
        out.write(text);
        write(job.plan(), out);
        out.writeBoolean(job.json());
        out.writeBoolean(job.timings());
        out.writeInt(job.threads());
    }

    static Job read(DataInput in, CompiledModels compiled) throws IOException {
        Path path = Path.of(in.readUTF());
        byte[] text = new byte[in.readInt()];
        in.readFully(text);
        return new Job(
                new SourceText(path, new String(text, StandardCharsets.UTF_8)),
                readPlan(in, compiled),
                in.readBoolean(),
                in.readBoolean(),
                in.readInt());
    }

    private static void write(Plan plan, DataOutput out) throws IOException {
        out.writeUTF(plan.remarks());
        out.writeInt(plan.networks().size());
        for (Map.Entry<String, Network> network : plan.networks().entrySet()) {
            out.writeUTF(network.getKey());
            write(network.getValue(), out);
        }
        out.writeInt(plan.models().size());
        for (Plan.Entry model : plan.models()) {
            out.writeUTF(model.name());
            out.writeUTF(model.title());
            out.writeUTF(model.className());
            out.writeInt(model.analyses().size());
            for (Plan.Step step : model.analyses()) {
                out.writeUTF(step.keyword());
                out.writeInt(step.start());
                out.writeInt(step.end());
            }
        }
    }

    private static Plan readPlan(DataInput in, CompiledModels compiled) throws IOException {
        String remarks = in.readUTF();
        Map<String, Network> networks = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            networks.put(in.readUTF(), readNetwork(in));
        }
        List<Plan.Entry> models = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            models.add(new Plan.Entry(in.readUTF(), in.readUTF(), in.readUTF(), readSteps(in)));
        }
        return new Plan(remarks, networks, models, compiled);
    }

    private static List<Plan.Step> readSteps(DataInput in) throws IOException {
        List<Plan.Step> steps = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            steps.add(new Plan.Step(in.readUTF(), in.readInt(), in.readInt()));
        }
        return steps;
    }

    private static void write(Network network, DataOutput out) throws IOException {
        out.writeUTF(network.form());
        out.writeInt(network.arguments().size());
        for (Map.Entry<String, Object> argument : network.arguments().entrySet()) {
            out.writeUTF(argument.getKey());
            Object value = argument.getValue();
            if (value instanceof Network inner) {
                out.writeChar('n');
                write(inner, out);
            } else {
                out.writeChar(value instanceof Double ? 'd' : value instanceof Boolean ? 'b' : 's');
                out.writeUTF(value.toString());
            }
        }
    }

    private static Network readNetwork(DataInput in) throws IOException {
        Network network = Network.of(in.readUTF());
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            network = switch (in.readChar()) {
                case 'n' -> network.with(name, readNetwork(in));
                case 'd' -> network.with(name, Double.parseDouble(in.readUTF()));
                case 'b' -> network.with(name, Boolean.parseBoolean(in.readUTF()));
                default -> network.with(name, in.readUTF());
            };
        }
        return network;
    }
}

package org.epigraph.runtime.internal.sites;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.epigraph.runtime.internal.graph.Commute;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.LiveLinks;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Equations.IndexSet;
import org.epigraph.runtime.spi.Layer;
import org.epigraph.runtime.spi.NodeFormula;

/** The layers that one set of equations reads, kept at the equations' time. */
public final class Layers {
    private final IndexSets sets;
    private final SiteMap sites;
    private final Zeros zeros;
    private final boolean discrete;
    private final Map<String, LiveLinks> logs = new TreeMap<>();
    private final Map<String, double[]> onLinks = new HashMap<>();
    private final List<MovingLayer> moving = new ArrayList<>();
    private final Set<String> used = new HashSet<>();

    public Layers(IndexSets sets, Zeros zeros, boolean discrete) {
        this.sets = sets;
        this.sites = sets.sites();
        this.zeros = zeros;
        this.discrete = discrete;
    }

    public boolean isUsed(String name) {
        return used.contains(name);
    }

    public Layer plain(String name) {
        Contacts contacts = sites.contacts();
        if (contacts == null) {
            return new ContactLayer(1, null, null, null, null, zeros);
        }
        if (contacts.commutes() && List.of(Commute.STAY, Commute.MEET).contains(name)) {
            Commute commute = sites.graph().data().commute();
            Links hop = name.equals(Commute.STAY) ? commute.stay() : commute.meet();
            used.addAll(contacts.layerNames());
            return new ContactLayer(hop.meanRowSum(), hop, null, null, null, zeros);
        }
        int layer = number(name);
        Links links = contacts instanceof Contacts.Graph graph ? graph.layers().get(layer) : null;
        return links != null && links.log() != null
                ? changing(name, null)
                : new ContactLayer(
                        contacts.meanDegree(layer),
                        links,
                        null,
                        sites.classes() == null ? null : sites.classes().degree()[layer],
                        contacts instanceof Contacts.Degrees degrees
                                ? degrees.layers().get(layer)
                                : null,
                        zeros);
    }

    public Layer weighted(String name, NodeFormula.Value factor) {
        if (links(name).log() != null) {
            return changing(name, factor);
        }
        Links links = links(name).reweighted(factor);
        return new ContactLayer(links.meanRowSum(), links, null, null, null, zeros);
    }

    /** The factor may be null. */
    public Layer changing(String name, NodeFormula.Value factor) {
        Links all = links(name);
        LiveLinks live = all.log() == null ? null : live(name);
        MovingLayer layer = new MovingLayer(
                all.meanRowSum(), live == null ? all : live.rows, live == null ? null : live.ends, factor, zeros);
        moving.add(layer);
        return layer;
    }

    /** Each link's a_ij, in an array that follows the log if there is one. */
    public double[] onLinks(String name) {
        return onLinks.computeIfAbsent(name, key -> {
            PairIndex pairs = sets.pairs(IndexSet.LINK);
            return pairs.weights(
                    links(name).log() == null ? links(name) : live(name).snapshot());
        });
    }

    public void moveTo(double time) {
        logs.forEach((name, live) -> {
            double[] weights = onLinks.get(name);
            live.moveTo(
                    time,
                    discrete,
                    weights == null
                            ? LiveLinks.Listener.NONE
                            : (row, other, before, after) ->
                                    weights[sets.pairs(IndexSet.LINK).find(row, other)] = after);
        });
        moving.forEach(MovingLayer::refresh);
    }

    private LiveLinks live(String name) {
        return logs.computeIfAbsent(name, key -> new LiveLinks(links(name)));
    }

    private Links links(String name) {
        return sites.graph().layers().get(number(name));
    }

    private int number(String name) {
        if (sites.contacts().commutes()) {
            throw Faults.model(
                    "the model was generated for a network without commuting", "generate it with this network");
        }
        int layer = sites.contacts().layerNames().indexOf(name);
        if (layer < 0) {
            throw Faults.model(
                    "the network's layers differ from those that the model was generated for",
                    "generate the model with this network");
        }
        used.add(name);
        return layer;
    }
}

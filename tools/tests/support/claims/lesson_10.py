"""What 10-finding-structure says of the real data."""

import re


def claims(lesson):
    for part in (components, clusters, network, notes, similar, rules, recommender):
        yield from part(lesson)


def about(words, value, said, within=0.02):
    """For the ends of long searches, which the last bits of a machine's arithmetic can move."""
    return words.format(f"{said:.0%}"), abs(value - said) <= within


def number(lesson, cell, before):
    return float(re.search(rf"{before}(-?\d+(\.\d+)?)", lesson.text(cell))[1])


def components(lesson):
    first = number(lesson, "pca", r"explainedVariance: \[")
    yield f"The first holds {first:.0%} by itself"
    kept, pixels = lesson["structure.kept_by_components"], lesson["structure.kept_by_pixels"]
    yield f"components keep {kept:.0%} of the variance, and the best twenty pixels keep {pixels:.0%}"
    yield f"exactly the {1 - kept:.0%} of the variance"
    ends = lesson.table("ends")
    yield "The digits 0 and 1 are at the two ends", {ends[0]["label"], ends[-1]["label"]} == {0, 1}
    yield "these means do not lie around zero", abs(sum(e["component_1"] for e in ends)) > 10


def clusters(lesson):
    cells = re.findall(r"label (\d), prediction (\d): (\d+)", lesson.text("crossed"))
    counts = {(int(digit), int(cluster)): int(n) for digit, cluster, n in cells}
    yield "We have 5,000 of them", sum(counts.values()) == 5000 * 4 / 5
    leaders = [max(range(10), key=lambda d: counts.get((d, c), 0)) for c in range(10)]
    yield (
        "The zeros fill two clusters, and so do the ones",
        leaders.count(0) == leaders.count(1) == 2,
    )
    shared = [c for c in range(10) if all(counts.get((d, c), 0) > 100 for d in (4, 7, 9))]
    yield "The fours, sevens and nines share two others", len(shared) == 2
    yield "no cluster is mostly fives", 5 not in leaders
    yield (
        "Its cost is higher than that of k-means",
        number(lesson, "bisecting", "trainingCost: ") > number(lesson, "k-means", "trainingCost: "),
    )
    chance, *methods, truth = lesson.table("judged")
    k_means, _, mixture = methods
    yield (
        "All three methods beat the baseline on both scores",
        all(m[score] > chance[score] + 0.1 for m in methods for score in ("silhouette", "purity")),
    )
    yield (
        f"The silhouette prefers k-means, with {k_means['silhouette']:.2f}",
        k_means == max(methods, key=lambda m: m["silhouette"]),
    )
    yield about("the mixture is the purest by far, with about {}", mixture["purity"], 0.64)
    yield (
        f"against {k_means['purity']:.0%} for k-means",
        mixture["purity"] > k_means["purity"] + 0.05,
    )
    yield "enough rounds to settle", number(lesson, "k-means", "numIter: ") < 100
    yield (
        f"a silhouette of only {truth['silhouette']:.2f}, which is less than that of k-means",
        truth["silhouette"] < k_means["silhouette"],
    )
    yield f"Forty clusters reach a purity of {number(lesson, 'solve-styles', 'purity of '):.0%}"
    yield about("even at random, here to about {}", number(lesson, "solve-styles", "and "), 0.15)


def network(lesson):
    yield "It gets every training row right", number(lesson, "network", "accuracy: ") > 0.999
    yield f"it has {197 * 100 + 101 * 10:,} weights to the linear model's {197 * 10:,}"
    linear, net = lesson["structure.linear_accuracy"], lesson["structure.network_accuracy"]
    # The best penalty lies inside the grid.
    yield "We choose its penalty", lesson.table("linear")[0]["regParam"] == 0.01
    yield f"The baseline is right {lesson['structure.baseline_accuracy']:.0%} of the time"
    yield about("the linear model about {}", linear, 0.91, 0.005)
    yield about("the network about {}", net, 0.93, 0.01)
    yield "It is real, so the network reads", lesson.compared("duel").verdict == "better"


def notes(lesson):
    new, old = lesson.table("findings")
    yield (
        "code 38 is about ventilation and plumbing before that day, and about insects and rodents",
        re.match("VENTILATION.*PLUMBING", old["title"]) and "INSECTS, RODENTS" in new["title"],
    )
    first_words = re.findall(r"\w+", lesson.text("vocabulary").partition("vocabulary:")[2])
    yield "so we sort the words", len(first_words) > 10 and first_words == sorted(first_words)
    yield f"That leaves {lesson.text('notes').strip()}"
    total = int(lesson.text("notes").split()[0].replace(",", ""))
    words = {row["word"]: row for row in lesson.table("weighed")}
    yield "each of these words occurs once", all(row["count"] == 1 for row in words.values())
    yield (
        '"leak" over three times the weight of "instructed"',
        words["leak"]["tfidf"] > 3 * words["instructed"]["tfidf"],
    )
    yield "occurs in over a quarter of all notes", words["instructed"]["in_notes"] > total / 4
    yield f'"{next(iter(words))}" comes first'
    topics = [set(re.findall(r"\w+", row["words"])) for row in lesson.table("lda")]
    yield (
        'one topic has "sink" among its words, and another "walls"',
        any("sink" in a and "walls" in b for a in topics for b in topics if a is not b),
    )
    yield (
        '"must" and "food" turn up in several',
        all(sum(word in topic for topic in topics) >= 3 for word in ("must", "food")),
    )
    by_topic = lesson["structure.topic_purity"]
    yield about("the topics have a purity of about {}", by_topic, 0.4)
    yield f"against {lesson['structure.topic_baseline']:.0%} for eight random groups"
    by_cluster = number(lesson, "solve-note-clusters", "purity is ")
    yield about("the purity is about {}", by_cluster, 0.4)
    yield "much like that of LDA", abs(by_cluster - by_topic) < 0.05


def similar(lesson):
    yield lesson.text("exact").splitlines()[0].rstrip(".")
    openings = {row["note"][:150] for row in lesson.table("exact")}
    yield (
        "open with the same standard paragraph on ventilation",
        len(openings) == 1 and openings.pop().startswith("Ventilation"),
    )
    one, four = lesson.table("minhash")
    yield "four tables compare {share_compared:.0%} of the pairs and find {share_found:.0%}".format(
        **four
    )
    yield "One table compares {share_compared:.0%} and finds {share_found:.0%}".format(**one)


def rules(lesson):
    yield f"There are {lesson['structure.baskets']:,.0f} baskets"
    yield f"That makes {lesson['structure.rules']:,.0f} rules"
    confident = lesson.table("confident")
    surest = confident[0]
    yield "all five point to code 34", [row["b"] for row in confident] == [34] * 5
    yield f"the first is right {surest['confidence']:.0%} of the time"
    yield "{baseline:.0%} of all baskets hold code {b}, so its lift is only {lift:.2f}".format(
        **surest
    )
    best, _, third, *_ = lesson.table("lifted")
    yield (
        "Codes {a} and {b} stand far above the rest, with a lift of {lift:.1f}".format(**best),
        best["lift"] > 3 * third["lift"],
    )
    yield "with code {a}, {confidence:.0%} hold code {b}, against {baseline:.0%}".format(**best)
    titles = {row["code"]: row["title"] for row in lesson.table("titles")}
    yield "keeps food at its temperature", "MAINTAIN PROPER TEMPERATURE" in titles[2]
    yield "code 3 about the temperature of the food", "FOOD MEETS TEMPERATURE" in titles[3]
    yield "unclean equipment and floors", "EQUIPMENT" in titles[33] and "FLOORS" in titles[34]
    of_four = number(lesson, "solve-lift", "33, so 34: lift ")
    yield '"{a}, so {b}" falls from {lift:.2f} to {0:.2f}'.format(of_four, **surest)
    yield "part of it came from the baskets' sizes", of_four - 1 < (surest["lift"] - 1) / 2
    yield "codes 2 and 3 stays above 9", number(lesson, "solve-lift", "2, so 3: lift ") > 9


def recommender(lesson):
    yield f"There are {lesson['structure.cases']:,.0f} such cases"
    yield f"popularity finds {lesson['structure.popular_hits']:.0%} of the hidden violations"
    found = {(row["rank"], row["regParam"]): row["hitRate"] for row in lesson.table("trial")}
    yield f"a rank of 10 and a penalty of 0.1, find only {found[10, 0.1]:.0%}"
    for cured in (found[1, 0.1], found[10, 1]):
        yield f"either a lower rank or a stronger penalty cures it, to {cured:.0%}"
    yield "There is no gain at all", lesson.compared("als-tested") == (0, "chance")
    yield (
        f"popularity falls to {lesson['structure.planted_popular_hits']:.0%}"
        f" and ALS of rank 2 finds {lesson['structure.planted_als_hits']:.0%}"
    )
    new, known = lesson.table("cold")
    yield "The new inspection gets NaN", new["prediction"] == "NaN" != known["prediction"]

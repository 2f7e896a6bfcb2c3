"""The roles that a column can have, and the titles that give them."""

import math
import re
from functools import lru_cache

from joe_desktop.files.imports import units
from joe_desktop.files.tables.cells import loose_key
from joe_desktop.model.watershed import METRICS, RELIABILITY_ASPECTS

IGNORE = "ignore"
VALUES = "values"
VALUES_SD = "values_sd"

ASPECTS = ("score", "comment", *RELIABILITY_ASPECTS)
COUNTS = ("current_adults", "reference_adults", "stocked_adults")
AMOUNTS = ("habitat_ha", "adults_per_ha", "immature_per_ha", "historic_per_ha", *COUNTS)
OUTLOOK = ("stocking_years", "reference_catch_rate", "trend", "rebounding", "rebounding_reason")
STATUS = tuple(f"{metric}_{aspect}" for metric in METRICS for aspect in ASPECTS)
LABELS = ("id", "place", "name")
"""The roles of columns that say which watershed a row is."""
LINK_ROLES = ("downstream", "passability")
WATERSHED_ROLES = ("parent", *AMOUNTS, "objective", *OUTLOOK, *STATUS, "count_sharing", *LINK_ROLES)
LONG_ROLES = (
    "stressor",
    "part",
    "mean",
    "sd",
    "distribution",
    "low",
    "high",
    "comment",
    "comment_sharing",
    "units",
)
NUMERIC_ROLES = ("mean", "sd", "low", "high", VALUES, VALUES_SD, *AMOUNTS, "reference_catch_rate")

_AGENCY_IDS = (
    "huc14 huc16 huc4 hu12 hu10 hu8 huc12id huc10id huc8id comid nhdplusid hybasid linearfeatureid "
    "watershedfeatureid featureid catchmentid basinid subbasinid hyrivid segmentid stationid wsid "
    "wshedid sitecode"
)
# A role's own name is a title too. Where two columns claim a role, the earlier title wins.
_SYNONYMS = {
    "id": "hucid locationid watershedid identifiant id huc12 huc10 huc8 huc6 huc huccode "
    f"watershedcode siteid reachid streamid unitid {_AGENCY_IDS} code",
    "name": "name watershedname hucname locationname sitename reachname streamname nom "
    "huc12name huc10name huc8name huc6name hu12name hu10name hu8name hu6name huname basinname "
    "subbasinname catchmentname wsname wshedname namee nameen gnisname gnisname1 rivername "
    "stationname nomdubassin",
    "stressor": "stressor stressors stressorname variable facteurdestress",
    "part": "stressorcat part",
    "mean": "mean value values dose magnitude stressorvalue meanvalue valeur moyenne",
    "sd": "sd stdev stddev std standarddeviation ecarttype",
    "distribution": "distribution dist",
    "low": "lowlimit lowerlimit low lower min minimum",
    "high": "uplimit upperlimit highlimit high upper max maximum",
    "comment": "comments comment notes note commentaire commentaires",
    "comment_sharing": "commentsharing",
    "units": "units unit unite unites uom unitofmeasure unitsofmeasure unitofmeasurement "
    "unitedemesure",
    "scenario": "scenario scenarios scenarioname",
    "metric": "metric",
    "multiplier": "multiplier multiplicateur change percentchange changepercent",
    "parent": "parenthuc parentid",
    "downstream": "downstream downstreamid downstreamhuc downstreamwatershed tohuc tohuc12 tohuc10 "
    "tohuc8 hu12ds hu10ds hu8ds huc12ds nextdown nextdownid tocomid dshuc drainsto drainsinto "
    "flowsto flowsinto aval",
    "passability": "outletpassability passability franchissabilite",
    "habitat_ha": "habitatareaha habitathectares",
    "adults_per_ha": "adultsha adultperha adultdensity adultdensityperha adultdensityfishha",
    "immature_per_ha": "immaturesperha immatureha immaturesha immaturedensity",
    "historic_per_ha": "historicha historicdensity historicadultdensity historicadultsperha",
    "current_adults": "adults adultes adultsnow currentabundance adultabundance",
    "reference_adults": "referenceabundance",
    "objective": "objectivefsa fsaobjective managementobjective objectif",
    "adult_score": "adultfsa currentadultscore currentadultdensityscore",
    "immature_score": "immaturefsa currentimmaturescore currentimmaturedensityscore",
    "historic_score": "historicfsa historicadultscore historicadultdensityscore",
}
_TITLES = {
    title: (role, rank)
    for role in (*_SYNONYMS, *WATERSHED_ROLES)
    for rank, title in enumerate(dict.fromkeys([*_SYNONYMS.get(role, "").split(), loose_key(role)]))
}
_MEASURED = {("habitat", "m2"): "habitat_ha", ("habitatarea", "m2"): "habitat_ha"}
_PLACES = frozenset(["watershed", "watersheds", "location", "site", "reach", "stream", "river",
                     "basin", "bassin", "bassinversant"])  # fmt: skip
_ROW_NUMBERS = re.compile(r"(ogc|orig|target)?fid\d*|objectid\d*|oid|gid|index|unnamed0|row(id)?")
_BOOKKEEPING = re.compile(
    r"(shape|geom|geometry)(st)?(length|leng|len|area)\d*|st(area|length)(shape)?|perimeter"
    r"|(area|length)(sqkm|km2?|acres|ha|m2?|sqm)|(sub|up)area|acres|dist(sink|main)"
    r"|lat|lon|long|(dec|decimal)?(latitude|longitude)(dd)?|(lat|lon|long)dd|(utm)?(easting|northing)"
    r"|(point|centroid|utm)[xyen]|[xy](coord)?|utmzone|year|annee|(load|edit|survey|sample)?date"
    r"|(tnm|gnis|global|metasource|sourcefeature|hydro)id|(reach|f|grid|vpu)code|ftype|fips"
    r"|(huc?|wbd)\d+(type|mod|ds)?|next(sink|down)|mainbas|pfafid|(from|to)node|hydroseq|endo|coast"
    r"|sort|noncontrib\w*|ncontrb\w*|(bluelin|watershed)e?key|kstage\w+"
)
_CAPACITY = re.compile(r"kstage(\d+|b)mean")
_CODE_WORD = re.compile(r"(?i:(?:^|[\s_.-])(?:id|code|key|uid|guid))$|[a-z](?:ID|Id|Code)$")
_SD = r"(?:sd|s\.d\.|st\.? ?dev|std\.? ?dev|standard deviation|[ée]cart[ _-]?type|é\.?-?t\.?)"
_MEAN = "(?:mean|avg|average|moyenne)"
_SD_TITLE, _MEAN_TITLE, _UNITS_TITLE = (
    re.compile(
        rf"(.+?)[\s_.,:(-]+{word}\)?|{word}[\s_:-]+(?:of )?(.+)|(?-i:(.+[a-z]){joined})",
        re.IGNORECASE,
    )
    for word, joined in ((_SD, "SD"), (_MEAN, "Mean"), ("(?:units?|unités?)", "Units"))
)


@lru_cache(maxsize=4096)
def role_of(title: str) -> tuple[str, int]:
    """The role and the rank of a title; "" for one that is not known.

    `Watershed` is the id unless a better column is: then it is the name.
    """
    form = loose_key(title)
    if form in _PLACES:
        return "place", 0
    if form in _TITLES or not form:
        return _TITLES.get(form, ("", 0))
    bare, stated = units.split_title(title)
    if loose_key(bare) == "trend" and "%" in stated:
        return "trend", 1
    if unit := stated and units.unit_of(stated):
        role = _MEASURED.get((loose_key(bare), unit.quantity)) or role_of(bare)[0]
        return (role, 1) if role in (*NUMERIC_ROLES, "passability") else ("", 0)
    return "", 0


def is_bookkeeping(title: str) -> bool:
    """A code, a coordinate or a measure that a GIS adds: numbers, but no stressor's."""
    form = loose_key(title)
    return bool(is_row_number(title) or _BOOKKEEPING.fullmatch(form) or is_code(title))


def is_code(title: str) -> bool:
    return bool(_CODE_WORD.search(title))


def is_row_number(title: str) -> bool:
    return bool(_ROW_NUMBERS.fullmatch(loose_key(title)))


def sd_subject(title: str) -> str:
    """`Sediment` for `Sediment SD`; "" for any other kind of title."""
    bare, stated = units.split_title(title)
    return _subject(_SD_TITLE, title) or (
        _subject(_SD_TITLE, bare) if units.unit_of(stated) else ""
    )


def mean_subject(title: str) -> str:
    """`Sediment` for `Sediment mean`; "" for any other kind of title."""
    return _subject(_MEAN_TITLE, title)


def units_subject(title: str) -> str:
    """`Sediment` for `Sediment units`; "" for any other kind of title."""
    return _subject(_UNITS_TITLE, title)


def capacity_stage(title: str) -> float | None:
    """The stage of a CEMPRA habitat capacity: 4 for `k_stage_4_mean`. Spawners come last."""
    found = _CAPACITY.fullmatch(loose_key(title))
    return None if found is None else math.inf if found[1] == "b" else float(found[1])


def _subject(form: re.Pattern[str], title: str) -> str:
    found = form.fullmatch(title) if len(title) < 300 else None
    return (found[1] or found[2] or found[3]) if found else ""

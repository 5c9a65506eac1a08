import pytest

from seamargin.bundled import table
from seamargin.files.sheets.headers import header_matches
from seamargin.files.sheets.kinds import fuel_kind, ship_kind

FIELDS = ("name", "ship_type", "year_built", "deadweight_t", "lpp_m", "beam_m", "draught_m", "speed_kn", "power_kw")
# Headers, a name, "bulk carrier", "total" and the code page.
SHEETS = [
    ("船名;船型;建造年份;载重吨;垂线间长（米）;型宽;吃水;航速(节);主机功率(千瓦)", "试航", "散货船", "合 计", "gbk"),
    ("船名;船舶種類;建造年;載重噸;垂線間長;船寬;吃水;航速;主機功率", "試航", "散裝貨輪", "總計", "big5"),
    (
        "선명;선종;건조년도;재화 중량 톤수;수선간장;형폭;만재흘수;항해속력;주기관 출력",
        "시험",
        "벌크선",
        "합계",
        "euc_kr",
    ),
    (
        "船名;船種;竣工年;載貨重量トン数;垂線間長;型幅;満載喫水;航海速力;主機出力",
        "試験丸",
        "ばら積み船",
        "合計",
        "shift_jis",
    ),
    (
        "Имя судна;Тип;Год постройки;Дедвейт;Длина между ПП;Ширина;Осадка Т, м;Скорость;Мощность ГД",
        "Ольха",
        "Навалочник",
        "Итого",
        "cp1251",
    ),
    (
        "Gemi Adı;Cinsi;İnşa Yılı;DWT;Dikmeler Arası Boy;Genişlik;Su Çekimi;Hızı;Makine Gücü",
        "Işık",
        "Dökme kuru yük",
        "Toplam",
        "cp1254",
    ),
    (
        "Όνομα;Είδος;Έτος κατασκευής;Νεκρό βάρος;Μήκος μεταξύ καθέτων;Πλάτος;Βύθισμα;Ταχύτητα;Ισχύς",
        "Δοκιμή",
        "Φορτηγό χύδην",
        "Σύνολο",
        "cp1253",
    ),
    (
        "Nama Kapal;Jenis;Tahun Pembuatan;Bobot Mati;Panjang antar garis tegak;Lebar;Sarat;Kecepatan;Daya Mesin",
        "Contoh",
        "Kapal curah",
        "Jumlah",
        "utf-8",
    ),
    (
        "Tên tàu;Loại tàu;Năm đóng;Trọng tải (tấn);Chiều dài giữa hai trụ;"
        "Chiều rộng;Mớn nước;Tốc độ;Công suất máy chính",
        "Thử",
        "Tàu hàng rời",
        "Tổng cộng",
        "utf-8",
    ),
    (
        "船名 Name;船型 Type;建造 Built;载重吨DWT;垂线间长 Lpp;型宽 B;吃水 T (m);航速 Vs;主机功率 MCR",
        "试航",
        "Bulker",
        "合计 Total",
        "gbk",
    ),
    ("VESSELNAME;ShipType;yr_blt;DEADWEIGHT;LBP;BRDTH;DRFT;VEL,;inst_pow_me", "Alder", "Bulker", "Total", "utf-8"),
]


@pytest.mark.parametrize("legacy", [False, True])
@pytest.mark.parametrize(("header", "name", "kind", "total", "code_page"), SHEETS)
def test_a_sheet_is_read_in_its_language_and_code_page(read_text, header, name, kind, total, code_page, legacy):
    ship = f"{name};{kind};2012;82000;225;32;14;15;9800"
    fleet = read_text(
        header, ship, ship, f"{total};;;164000;450;64;28;30;19600", encoding=code_page if legacy else "utf-8"
    )
    expected = (name, "bulk_carrier", 2012, 82000, 225, 32, 14, 15, 9800)
    assert [list(fleet.values[field]) for field in FIELDS] == [[value] * 2 for value in expected]


@pytest.mark.parametrize(
    ("field", "headers"),
    {
        "imo": "IMO编号;IMO番号;IMO 번호;Номер ИМО;Số IMO",
        "loa_m": "总长;船舶總長度;全長;전장;Длина наибольшая;Tam boy;Chiều dài lớn nhất",
        "gross_tonnage": "总吨;總噸位;総トン数;총톤수;Tổng dung tích;Tonase kotor;GrossTonnage;GROSSTONNAGE",
        "deadweight_t": "总载重吨;夏季载重量;Дедвейт, тыс. т",
        "draught_m": "结构吃水;夏期満載喫水;Осадка в грузу",
        "design_draught_m": "设计吃水;設計吃水 Td;計画喫水;설계 흘수;Осадка проектная",
        "depth_m": "型深 D;深さ;형심;Высота борта, м;Chiều cao mạn",
        "block_coefficient": "方形系数;방형계수;Коэффициент общей полноты",
        "lightweight_t": "空船重量;軽荷重量;경하중량",
        "power_kw": "主机总功率;連続最大出力;主機馬力;MAINENGINEPOWER",
        "ncr_kw": "常用出力(kW);상용출력 (kW)",
        "sea_margin_pct": "海上裕度;シーマージン;Морской запас, %",
        "aux_power_kw": "辅助功率;보조 출력",
        "shaft_generator_kw": "轴带发电机功率;축발전기;Мощность валогенератора",
        "main_sfc_g_kwh": "主机油耗率(克/千瓦时);Удельный расход топлива, г/кВт·ч",
        "aux_sfc_g_kwh": "辅机油耗率",
        "daily_fuel_t": "日油耗(吨);油耗(吨/天);일일 연료소모량;Расход топлива, т/сут",
        "fuel": "燃料类型;연료 종류;Вид топлива;Jenis bahan bakar",
        "name": "中文船名;船 名;ชื่อ Name",
        None: "辅机功率;净吨;主机转速;主机型号;货舱长度;水线长;船东名称;长江;船籍港;순톤수;純トン数;Nama pemilik",
    }.items(),
)
def test_a_header_names_its_field_and_no_other(field, headers):
    for header in headers.split(";"):
        best = max(header_matches(header), key=lambda match: match.score, default=None)
        assert (best and best.field) == field, header


@pytest.mark.parametrize("header", ["主机功率(马力)", "主機馬力", "출력(마력)", "Мощность, л.с.", "Công suất (mã lực)"])
def test_horsepower_is_a_unit(read_text, header):
    fleet = read_text(f"Name;DWT;{header}", "Alder;82000;13300")
    assert fleet.values["power_kw"][0] == pytest.approx(9782, abs=1)


def test_tens_of_thousands_of_tonnes(read_text):
    assert read_text("船名,航速,载重吨(万吨)", "试航,14,8.2").values["deadweight_t"][0] == pytest.approx(82000)


def test_a_class_stands_for_the_name(read_text):
    fleet = read_text("Vessel class,draft,designSpeed,Bunker ton per day at designSpeed", "S_5,8,13,19", "L_9,13,17,80")
    assert (list(fleet.values["name"]), list(fleet.values["daily_fuel_t"])) == (["S_5", "L_9"], [19, 80])


@pytest.mark.parametrize(
    ("kind_of", "key", "texts"),
    [
        (ship_kind, "tanker", "成品油轮;散装化学品船;ケミカルタンカー;유조선;Нефтеналивное;Tàu chở dầu"),
        (ship_kind, "gas_carrier", "液化石油气船;LPGタンカー;가스운반선"),
        (ship_kind, "lng_carrier", "LNG船;液化天然气运输船"),
        (ship_kind, "bulk_carrier", "LNG动力散货船;干散货船;벌크캐리어선"),
        (ship_kind, "container", "集装箱船;貨櫃船;ｺﾝﾃﾅ船;Контейнеровоз;Peti kemas"),
        (ship_kind, "general_cargo", "杂货船;일반화물선;Kuru yük"),
        (ship_kind, "roro_passenger", "客滚船;カーフェリー"),
        (ship_kind, "vehicle_carrier", "汽车滚装船;자동차운반선"),
        (ship_kind, None, "拖轮;예인선;Буксир;Römorkör"),
        (fuel_kind, "diesel", "柴油;A重油;경유;Дизельное топливо"),
        (fuel_kind, "hfo", "重油;C重油;벙커C유;Мазут"),
        (fuel_kind, "methanol", "甲醇;メタノール;메탄올"),
        (fuel_kind, "ethanol", "乙醇;에탄올"),
    ],
)
def test_types_and_fuels(kind_of, key, texts):
    for text in texts.split(";"):
        assert (kind_of(text).key, kind_of(text).doubt) == (key, None), text


def test_the_languages_use_only_known_meanings():
    known = table("sheet_words").keys() | table("sheet_words")["meanings"].keys()
    assert all(language.keys() <= known for language in table("sheet_languages").values())


def test_a_syllable_of_a_total_is_still_a_ship(read_text):
    fleet = read_text("Name,DWT,Speed", "Binh An,8000,12", "Da Tong,9000,13", "Trung bình,8500,12.5")
    assert list(fleet.values["name"]) == ["Binh An", "Da Tong"]

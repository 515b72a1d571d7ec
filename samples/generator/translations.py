"""The rows of MultiLanguage.csv. They are model-translated."""

HEADER = ["jp", "en", "ko", "zh-ch", "zh-tw", "fr", "es"]
_TABLE = """
見本中央駅|Mihon Central Station|미혼 중앙역|见本中央站|見本中央站
  |Gare centrale de Mihon|Estación Central de Mihon
駅舎|Station building|역사|站房|站房|Bâtiment voyageurs|Edificio de viajeros
屋外|Forecourt|역 앞|站前|站前|Parvis|Explanada
1階|Concourse level|1층|1层|1樓|Niveau hall|Planta del vestíbulo
2階|Platform level|2층|2层|2樓|Niveau quais|Planta de andenes
駅前広場|Station Square|역 앞 광장|站前广场|站前廣場|Place de la Gare|Plaza de la Estación
バスのりば|Buses|버스 타는 곳|公交车站|公車站|Bus|Autobuses
タクシーのりば|Taxis|택시 타는 곳|出租车站|計程車站|Taxis|Taxis
噴水|Fountain|분수|喷泉|噴泉|Fontaine|Fuente
南口|South Exit|남쪽 출구|南出口|南出口|Sortie sud|Salida sur
カフェ|Café|카페|咖啡店|咖啡廳|Café|Cafetería
カフェこもれび|Café Komorebi|카페 고모레비|叶隙阳光咖啡|葉隙陽光咖啡|Café Komorebi|Café Komorebi
コンビニ|Convenience store|편의점|便利店|便利商店|Supérette|Minimercado
ベーカリー|Bakery|베이커리|面包店|麵包店|Boulangerie|Panadería
みほんマルシェ|Mihon Market|미혼 마르셰|见本市集|見本市集|Marché Mihon|Mercado Mihon
きっぷうりば|Ticket office|매표소|售票处|售票處|Guichets|Taquillas
駅事務室|Station office|역무실|站务室|站務室|Bureau de la gare|Oficina de la estación
観光案内所|Tourist information|관광 안내소|旅游咨询处|旅遊服務中心
  |Office de tourisme|Oficina de turismo
多機能トイレ|Accessible toilet|다목적 화장실|无障碍卫生间|無障礙廁所
  |Toilettes accessibles|Aseo accesible
中央改札|Central Gate|중앙 개찰구|中央检票口|中央剪票口|Portillons centraux|Acceso central
1番線|Platform 1|1번 승강장|1号站台|1號月台|Quai 1|Andén 1
2番線|Platform 2|2번 승강장|2号站台|2號月台|Quai 2|Andén 2
待合室|Waiting room|대합실|候车室|候車室|Salle d'attente|Sala de espera
案内端末|Map kiosk|안내 단말기|导览终端|導覽機|Borne d'orientation|Punto de orientación
中央改札前|By the Central Gate|중앙 개찰구 앞|中央检票口前|中央剪票口前
  |Devant les portillons|Junto al acceso central
バスのりば前|By the bus stop|버스 정류장 앞|公交车站前|公車站前
  |Devant l'arrêt de bus|Junto a la parada
1番線エレベーター前|By the platform 1 elevator|1번 승강장 엘리베이터 앞|1号站台电梯前
  |1號月台電梯前|Devant l'ascenseur du quai 1|Junto al ascensor del andén 1
2番線エレベーター前|By the platform 2 elevator|2번 승강장 엘리베이터 앞|2号站台电梯前
  |2號月台電梯前|Devant l'ascenseur du quai 2|Junto al ascensor del andén 2
SECRET 機械室|SECRET plant room|SECRET 기계실|SECRET 机房|SECRET 機房
  |SECRET local technique|SECRET sala de máquinas
"""
ROWS = [line.split("|") for line in _TABLE.replace("\n  |", "|").strip().splitlines()]
